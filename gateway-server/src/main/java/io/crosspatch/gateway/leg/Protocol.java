package io.crosspatch.gateway.leg;

import io.crosspatch.codec.Format;
import io.crosspatch.gateway.config.Key;
import io.crosspatch.gateway.config.Problems;
import io.crosspatch.gateway.config.Settings;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** One kind of leg. It holds no state: what its legs share within a gateway goes in its {@link Driver}. */
public interface Protocol {
    /** The value of {@code protocol:}. */
    String name();

    /** The keys of its legs, besides {@link LegKeys#COMMON}. */
    List<Key<?>> legKeys();

    /** Any keys that it adds at the top level of the configuration. */
    default List<Key<?>> gatewayKeys() {
        return List.of();
    }

    /** Reports what single keys cannot, for all valid legs of this protocol. It opens nothing and looks nothing up. */
    void check(List<Settings> legs, Settings gateway, Problems problems);

    /** The ports that a leg binds. This is asked of invalid legs too, so any key may be missing. */
    List<Claim> ports(Settings leg);

    /** The same for the top-level keys. */
    default List<Claim> gatewayPorts(Settings gateway) {
        return List.of();
    }

    /** The formats that a leg may use, so that their code is compiled before the first transmission. */
    List<Format> formats(Settings leg);

    /** How its speech is read from a capture, if it goes over UDP and shows by itself what it is. */
    default Optional<Wiretap> wiretap() {
        return Optional.empty();
    }

    Driver newDriver();

    /** Opens this protocol's legs for one gateway. */
    @FunctionalInterface
    interface Driver {
        /** Gives the driver a place for meters of its own. If it is called, that is before {@link #configure}. */
        default void measure(MeterRegistry registry) {}

        /**
         * Takes the top-level settings, at start and on each reload, before legs open. It runs off the media loops.
         * If it throws, it must be as it was before.
         */
        default void configure(Settings gateway) throws IOException {}

        /** Loads what its legs will need, off the media loops, whenever a configuration with such a leg is applied. */
        default void prepare() {}

        /** Opens a leg with its sockets bound, on the patch's loop. If it throws, it must leave nothing behind. */
        Leg open(LegContext context) throws IOException;

        /** The gateway is stopping, and its legs have closed. It runs off the media loops, and may wait a moment. */
        default void close() {}
    }
}
