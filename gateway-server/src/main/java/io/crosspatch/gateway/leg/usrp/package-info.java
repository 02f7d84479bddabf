/** The USRP protocol of AllStarLink, DVSwitch and SvxLink: PCM with a talk key. */
@NullMarked
package io.crosspatch.gateway.leg.usrp;

import org.jspecify.annotations.NullMarked;
