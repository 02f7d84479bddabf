package io.crosspatch.gateway.server;

import java.util.Objects;

/** The release that is running. */
public final class Version {
    public static final String NUMBER =
            Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "unpackaged");

    private Version() {}
}
