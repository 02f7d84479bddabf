package io.crosspatch.gateway.http;

import io.crosspatch.gateway.activity.LastHeard;
import io.crosspatch.gateway.metrics.GatewayMetrics;
import io.crosspatch.gateway.server.Gateway;
import io.crosspatch.gateway.server.Health;
import io.crosspatch.gateway.server.LiveConfig;

/** What the HTTP server shows and changes. */
public record Backend(Gateway gateway, LiveConfig config, Health health, LastHeard lastHeard, GatewayMetrics metrics) {}
