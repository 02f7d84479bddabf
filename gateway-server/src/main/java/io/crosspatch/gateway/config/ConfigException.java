package io.crosspatch.gateway.config;

import java.util.List;

/** A configuration is wrong. The message has one line for each problem, as {@code file:line: key: cause}. */
public final class ConfigException extends Exception {
    private static final long serialVersionUID = 1;

    ConfigException(List<String> problems) {
        super(String.join("\n", problems));
    }

    public List<String> problems() {
        return String.valueOf(getMessage()).lines().toList();
    }
}
