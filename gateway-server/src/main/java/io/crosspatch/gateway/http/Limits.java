package io.crosspatch.gateway.http;

/** What one client, and all together, may ask of the server. docs/api.md states each. */
final class Limits {
    static final int LINE_BYTES = 4096;
    static final int HEADER_BYTES = 16 << 10;
    static final int HEADERS = 100;
    static final int BODY_BYTES = 64 << 10;
    /** Requests that one connection has sent ahead of their responses. */
    static final int PIPELINED = 32;

    static final int CONNECTIONS = 256;
    /** A response above this is long, as is every scrape. */
    static final int SHORT_RESPONSE_BYTES = 64 << 10;
    /** Each may hold megabytes until its client has taken it. */
    static final int LONG_RESPONSES = 16;
    /** Event streams and listeners together. */
    static final int STREAMS = 64;
    /** How far a stream's client may fall behind, beyond the kernel's buffers. */
    static final int STREAM_BACKLOG_BYTES = 256 << 10;

    static final int WAITING_CHANGES = 16;
    /** For the whole of a request to arrive, and for the whole of a response to be taken. */
    static final int PATIENCE_SECONDS = 30;

    private Limits() {}
}
