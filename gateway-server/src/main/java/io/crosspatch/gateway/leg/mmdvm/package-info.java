/** The P25 network protocol of MMDVMHost, P25Gateway and P25Reflector. */
@NullMarked
package io.crosspatch.gateway.leg.mmdvm;

import org.jspecify.annotations.NullMarked;
