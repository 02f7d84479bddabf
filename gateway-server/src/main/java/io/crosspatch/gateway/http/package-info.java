/** The status page, the API, metrics and health. One thread serves them all, and another makes changes. */
@NullMarked
package io.crosspatch.gateway.http;

import org.jspecify.annotations.NullMarked;
