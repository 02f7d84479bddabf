/** What Prometheus reads. */
@NullMarked
package io.crosspatch.gateway.metrics;

import org.jspecify.annotations.NullMarked;
