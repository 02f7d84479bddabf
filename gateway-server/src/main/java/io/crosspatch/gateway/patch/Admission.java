package io.crosspatch.gateway.patch;

/** Says whether there is processor time for one more transmission. An emergency is not asked about. */
@FunctionalInterface
public interface Admission {
    boolean admits(int priority);
}
