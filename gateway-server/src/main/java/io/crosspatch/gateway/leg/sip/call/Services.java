package io.crosspatch.gateway.leg.sip.call;

import io.crosspatch.gateway.leg.sip.stack.SipStack;
import io.crosspatch.gateway.leg.sip.transport.Wire;
import io.crosspatch.gateway.time.Scheduler;
import java.util.function.Supplier;

/** What all calls and registrations of a gateway share. */
record Services(
        Scheduler scheduler,
        SipStack stack,
        Wire wire,
        SipMeters meters,
        Farewells farewells,
        Supplier<Switchboard.Rules> rules) {}
