package io.crosspatch.gateway.leg.sip.auth;

import io.crosspatch.gateway.config.Secret;

/** A user's name and password. */
public record Credentials(String user, Secret password) {}
