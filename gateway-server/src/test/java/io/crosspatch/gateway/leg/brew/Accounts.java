package io.crosspatch.gateway.leg.brew;

import io.crosspatch.gateway.config.ConfigException;
import io.crosspatch.gateway.config.Problems;
import io.crosspatch.gateway.config.Reading;
import io.crosspatch.gateway.config.Settings;
import io.crosspatch.gateway.server.GatewayConfig;
import java.nio.file.Path;
import java.util.Map;

/** The account of the capture, and legs that use it. */
final class Accounts {
    static final String USER = "123456700";
    static final String LOGIN = "username: " + USER + ", password: {env: PASSWORD}";

    private Accounts() {}

    static Settings leg(String keys) {
        String config = "patches: [{name: p, legs: [{name: leg, protocol: brew, talkgroup: 4321, " + keys + "}]}]";
        try {
            return GatewayConfig.parse(
                            config, new Reading(Path.of(""), Map.of("PASSWORD", "example"), new Problems("test")))
                    .legs()
                    .get(0);
        } catch (ConfigException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }
}
