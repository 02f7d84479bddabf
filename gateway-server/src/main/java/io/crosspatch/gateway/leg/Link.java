package io.crosspatch.gateway.leg;

import io.crosspatch.gateway.net.Peer;

/**
 * The state of a leg's connection.
 *
 * @param up whether speech can cross; for a leg that waits for clients, whether it is listening
 * @param clients the calls or clients connected to a leg that takes them, else 0
 * @param detail why it is down, for an operator, or empty; it holds no secret
 */
public record Link(boolean up, int clients, String detail) {
    public static final Link UP = new Link(true, 0, "");

    public static Link down(String why) {
        return new Link(false, 0, why);
    }

    public static Link serving(int clients) {
        return new Link(true, clients, "");
    }

    /** This state, unless the peer's name has not been found. */
    public Link unlessUnknown(Peer peer) {
        return peer.address() == null ? down("cannot find " + peer.name().host()) : this;
    }
}
