package io.crosspatch.gateway.leg;

/** An open leg, of any protocol. */
public interface Leg {
    /** The state of the connection to the far end. Any thread may ask. */
    Link link();

    /** Called on the patch's loop: its participants leave, the far end is told, and its ports are released. */
    void close();
}
