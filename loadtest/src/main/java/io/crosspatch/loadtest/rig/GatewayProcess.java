package io.crosspatch.loadtest.rig;

import io.crosspatch.gateway.cli.CommandException;
import io.crosspatch.gateway.cli.Main;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code crosspatch serve} in a second process, watched from outside. */
public final class GatewayProcess implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(3);
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(50);
    private static final Pattern RESIDENT = Pattern.compile("VmRSS:\\s*(\\d+) kB");

    private final Scratch scratch = new Scratch();
    private final int httpPort;
    private final Process process;
    private final Thread stopOnExit;
    private final Duration startTime;

    /** Starts it with this configuration and an HTTP port, and waits until it is ready. */
    GatewayProcess(String yaml) throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, Rig.loopback(0).getAddress())) {
            httpPort = free.getLocalPort();
        }
        Path config = Files.writeString(scratch.file("gateway.yaml"), "http: 127.0.0.1:" + httpPort + "\n" + yaml);
        long began = System.nanoTime();
        ProcessBuilder builder = new ProcessBuilder(serve(config))
                .redirectErrorStream(true)
                .redirectOutput(scratch.file("log").toFile());
        process = builder.start();
        stopOnExit = new Thread(process::destroyForcibly);
        Runtime.getRuntime().addShutdownHook(stopOnExit);
        while (!isReady()) {
            if (!process.isAlive() || System.nanoTime() - began > PATIENCE.toNanos()) {
                CommandException failure = failure("did not start");
                close();
                throw failure;
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
        startTime = Duration.ofNanos(System.nanoTime() - began);
    }

    /** Through the launcher, if that started us, so that the gateway has the JVM options that it has in service. */
    private static List<String> serve(Path config) {
        String launcher = System.getProperty("crosspatch.launcher");
        if (launcher != null) {
            return List.of(launcher, "serve", config.toString());
        }
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return List.of(
                java,
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "serve",
                config.toString());
    }

    private boolean isReady() {
        try (InputStream body = get("/readyz")) {
            return body.readAllBytes().length > 0;
        } catch (IOException notYet) {
            return false;
        }
    }

    private InputStream get(String path) throws IOException {
        HttpURLConnection http = (HttpURLConnection)
                URI.create("http://127.0.0.1:" + httpPort + path).toURL().openConnection(Proxy.NO_PROXY);
        http.setReadTimeout((int) PATIENCE.toMillis());
        return http.getInputStream();
    }

    private CommandException failure(String what) throws IOException {
        List<String> log = Files.readAllLines(scratch.file("log"), StandardCharsets.ISO_8859_1);
        return CommandException.failure("the gateway " + what + (log.isEmpty() ? "" : ": " + log.get(log.size() - 1)));
    }

    /** From the command to the first good answer of {@code /readyz}. */
    public Duration startTime() {
        return startTime;
    }

    public Scrape scrape() throws IOException {
        return scrapeWhile(line -> true);
    }

    /** It stops reading at the legs' metrics, which make enough garbage to cause a collection themselves. */
    public long collections() throws IOException {
        return (long) scrapeWhile(line -> !line.contains("leg=")).sum("jvm_gc_pause_seconds_count");
    }

    private Scrape scrapeWhile(Predicate<String> wanted) throws IOException {
        try (BufferedReader text = new BufferedReader(new InputStreamReader(get("/metrics"), StandardCharsets.UTF_8))) {
            return new Scrape(text.lines().takeWhile(wanted));
        } catch (IOException | UncheckedIOException e) {
            throw failure("stopped answering");
        }
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    /** User and system time of all its threads. Asking does not disturb it, as a scrape would. */
    public double cpuSeconds() {
        return process.info()
                .totalCpuDuration()
                .map(time -> time.toMillis() / 1e3)
                .orElse(Double.NaN);
    }

    public double residentBytes() {
        try {
            Matcher resident = RESIDENT.matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
            return resident.find() ? 1024.0 * Long.parseLong(resident.group(1)) : Double.NaN;
        } catch (IOException notLinux) {
            return Double.NaN;
        }
    }

    @Override
    public void close() throws IOException {
        process.destroyForcibly().onExit().join();
        Runtime.getRuntime().removeShutdownHook(stopOnExit);
        scratch.close();
    }
}
