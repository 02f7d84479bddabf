package io.crosspatch.gateway.cli;

import java.util.concurrent.Callable;

/** A picocli command of {@code crosspatch}, listed in its module's {@code META-INF/services}; returns the exit code. */
public interface Subcommand extends Callable<Integer> {}
