/** Carries what happens on the media loops to other threads, through rings of a fixed size. */
@NullMarked
package io.crosspatch.gateway.activity;

import org.jspecify.annotations.NullMarked;
