package io.crosspatch.gateway.cli;

import io.crosspatch.gateway.config.Durations;
import io.crosspatch.gateway.net.HostPort;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.function.Supplier;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of flags as the configuration spells them. */
public final class Values {
    private Values() {}

    public static final class Time implements ITypeConverter<Duration> {
        private static final Duration LONGEST = Duration.ofDays(365);

        @Override
        public Duration convert(String text) {
            Duration time = explaining(() -> Durations.parse(text));
            if (time.compareTo(LONGEST) > 0) {
                throw new TypeConversionException(text + " is longer than a year");
            }
            return time;
        }
    }

    /** A share from 0 to 1. A bare 1 or 5 is refused, since it may or may not mean per cent. */
    public static final class Share implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            if (text.matches("(100|\\d{0,2}\\.?\\d+)%") && percent(text) <= 100) {
                return percent(text) / 100;
            }
            if (text.matches("0|0?\\.\\d+")) {
                return Double.valueOf(text);
            }
            throw new TypeConversionException("'" + text + "' is not a share; write it as 5% or 0.05, up to 100%");
        }

        private static double percent(String text) {
            return Double.parseDouble(text.substring(0, text.length() - 1));
        }
    }

    public static final class Address implements ITypeConverter<InetSocketAddress> {
        @Override
        public InetSocketAddress convert(String text) {
            HostPort parsed = explaining(() -> HostPort.parse(text));
            InetSocketAddress address =
                    parsed.literal().orElseGet(() -> new InetSocketAddress(parsed.host(), parsed.port()));
            if (address.isUnresolved()) {
                throw new TypeConversionException("the host '" + parsed.host() + "' is not known");
            }
            return address;
        }
    }

    /** Refuses a flag's value unless it is {@code allowed}. */
    public static void require(boolean allowed, String complaint) {
        if (!allowed) {
            throw CommandException.usage(complaint);
        }
    }

    private static <T> T explaining(Supplier<T> parser) {
        try {
            return parser.get();
        } catch (IllegalArgumentException e) {
            throw new TypeConversionException(String.valueOf(e.getMessage()));
        }
    }
}
