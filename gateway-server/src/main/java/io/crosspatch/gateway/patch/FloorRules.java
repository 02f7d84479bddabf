package io.crosspatch.gateway.patch;

import java.time.Duration;

/**
 * How a patch shares its floor.
 *
 * @param hangTime how long the floor is kept for the last talker's leg
 * @param talkTimeout the longest transmission
 * @param breakIn how long a voice detector's word holds against a pressed key of the same priority
 */
public record FloorRules(Duration hangTime, Duration talkTimeout, Duration breakIn) {}
