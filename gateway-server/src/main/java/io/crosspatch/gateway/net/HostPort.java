package io.crosspatch.gateway.net;

import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A host, by name or number, and a port. Making one looks nothing up. */
public record HostPort(String host, int port) {
    private static final Pattern FORM = Pattern.compile("(?:\\[([^\\]]+)]|([^:\\[\\]]*)):(\\d{1,9})");
    private static final Pattern HOST_NAME = Pattern.compile("(?=.*[a-z])[a-z0-9_][a-z0-9_.-]{0,252}");
    private static final int MAX_PORT = 0xFFFF;

    /**
     * Reads {@code host:port} or {@code [IPv6]:port}. With no host, it is loopback.
     *
     * @throws IllegalArgumentException with a message for users
     */
    public static HostPort parse(String text) {
        Matcher form = FORM.matcher(text.matches("\\d+") ? ":" + text : text);
        if (!form.matches()) {
            throw new IllegalArgumentException(
                    "'" + text + "' is not an address with a port; write it as 127.0.0.1:40000 or [::1]:40000");
        }
        String host = (form.group(1) != null ? form.group(1) : form.group(2)).toLowerCase(Locale.ROOT);
        HostPort parsed = new HostPort(host.isEmpty() ? "127.0.0.1" : host, Integer.parseInt(form.group(3)));
        if (parsed.port > MAX_PORT) {
            throw new IllegalArgumentException("port " + parsed.port + " is above " + MAX_PORT);
        }
        if (parsed.literal().isEmpty() && !HOST_NAME.matcher(host).matches()) {
            throw new IllegalArgumentException("'" + host + "' is neither an IP address nor a host name");
        }
        return parsed;
    }

    public static HostPort of(InetSocketAddress address) {
        return new HostPort(NetUtil.toAddressString(address.getAddress()), address.getPort());
    }

    /** The address, if the host is a number. */
    public Optional<InetSocketAddress> literal() {
        Optional<InetAddress> address = Optional.ofNullable(NetUtil.createInetAddressFromIpAddressString(host));
        return address.map(found -> new InetSocketAddress(found, port));
    }

    @Override
    public String toString() {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
