package io.crosspatch.gateway.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.crosspatch.gateway.cli.Main;
import io.crosspatch.gateway.config.ConfigException;
import io.crosspatch.gateway.server.Shard;
import io.crosspatch.gateway.service.Service;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A folder with a configuration and a token, and the server or the process that runs it. */
public final class Site implements AutoCloseable {
    public static final String TOKEN = "7f3c9a1e5b2d48c6";
    public static final String WITH_TOKEN = "http-token: {file: token}";

    private final Path folder;
    private final int port = Live.freePort();
    private String host = "127.0.0.1";
    private Service service;
    private Process process;

    public Site(Path folder) throws IOException {
        this.folder = folder;
        Files.writeString(folder.resolve("token"), TOKEN + "\n");
    }

    /** An RTP leg in G.711, which waits long for its packets so that a busy machine loses none. */
    public static String leg(String name, int listen, int peer, String... more) {
        return "{name: %s, protocol: rtp, codec: pcmu, keying: packets, playout-delay: 200ms, guard-time: 0ms, listen: %d, peer: %d, %s}"
                .formatted(name, listen, peer, String.join(", ", more));
    }

    /** A leg that nobody listens to. */
    public static String leg(String name) {
        return leg(name, 0, Live.freePort());
    }

    public static String patch(String name, String... legs) {
        return "{name: %s, hang-time: 0ms, legs: [%s]}".formatted(name, String.join(", ", legs));
    }

    public static String patches(String... patches) {
        return "patches:\n  - " + String.join("\n  - ", patches);
    }

    public Site offLoopback() {
        host = "0.0.0.0";
        return this;
    }

    public Path file() {
        return folder.resolve("crosspatch.yaml");
    }

    /** Writes the configuration: the HTTP address, and then these lines. */
    public Site write(String... lines) throws IOException {
        Files.writeString(file(), "http: " + host + ":" + port + "\n" + String.join("\n", lines) + "\n");
        return this;
    }

    /** Runs the server in this process. */
    public Service start(String... lines) throws IOException, ConfigException {
        service = Service.start(write(lines).file(), Shard.WHOLE);
        return service;
    }

    /** Runs {@code crosspatch serve} in a JVM of its own, as the last words of {@code wrapper}, until it is ready. */
    public Process serve(List<String> wrapper, String... options) throws IOException {
        List<String> command = new ArrayList<>(wrapper);
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(
                "-Xmx128m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(List.of(Main.class.getName(), "serve", file().toString()));
        command.addAll(List.of(options));
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("output").toFile())
                .start();
        Live.await(
                "it is ready", () -> !process.isAlive() || web().get("/readyz").status() == 200);
        assertThat(process.isAlive()).as(this::output).isTrue();
        return process;
    }

    /** What the process has written. */
    public String output() {
        try {
            return Files.readString(folder.resolve("output"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Web web() {
        return new Web(port, TOKEN);
    }

    public Web stranger() {
        return web().with("");
    }

    /** Makes a talker with any marks speak on a leg, with no socket. */
    public Talker talker(String patch, String leg) {
        return new Talker(service.gateway().patch(patch).orElseThrow(), leg);
    }

    @Override
    public void close() {
        if (service != null) {
            service.close();
            service = null;
        }
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }
    }
}
