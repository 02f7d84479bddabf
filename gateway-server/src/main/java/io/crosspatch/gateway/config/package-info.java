/** Reads YAML against declared keys, which also give the JSON Schema and the reference page. */
@NullMarked
package io.crosspatch.gateway.config;

import org.jspecify.annotations.NullMarked;
