package io.crosspatch.gateway.http;

import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.List;

/** Ends a request with an error, whose message names the cause and the mend. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int status;

    Refusal(HttpResponseStatus status, String message) {
        super(message, null, false, false);
        this.status = status.code();
    }

    Response response() {
        return Response.error(HttpResponseStatus.valueOf(status), String.valueOf(getMessage()), List.of());
    }
}
