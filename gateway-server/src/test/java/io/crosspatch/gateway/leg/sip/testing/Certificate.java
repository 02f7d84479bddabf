package io.crosspatch.gateway.leg.sip.testing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A new self-signed certificate for a loopback address. */
public record Certificate(Path file, Path key) {
    public static Certificate create(Path folder, String address) throws IOException, InterruptedException {
        Certificate made = new Certificate(folder.resolve(address + ".pem"), folder.resolve(address + ".key"));
        String arguments = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -subj /CN=test"
                + " -addext subjectAltName=IP:%1$s -out %1$s.pem -keyout %1$s.key".formatted(address);
        try (Program openssl = new Program(folder, "openssl", List.of(arguments.split(" ")))) {
            openssl.awaitSuccess();
        }
        return made;
    }

    /** The {@code tls} section of a gateway that serves with it. */
    public String section(int port) {
        return "tls: {listen: %d, certificate: '%s', key: '%s'}".formatted(port, file, key);
    }
}
