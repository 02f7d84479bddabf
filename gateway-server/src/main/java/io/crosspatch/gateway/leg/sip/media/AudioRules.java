package io.crosspatch.gateway.leg.sip.media;

import io.crosspatch.gateway.patch.Keying;
import java.time.Duration;

/**
 * How a leg treats the audio of its calls. The configuration's keys of the same names explain each.
 *
 * @param mediaTimeout zero for none
 */
public record AudioRules(Keying keying, boolean sendDigits, boolean latch, Duration mediaTimeout, int dscp) {}
