package io.crosspatch.gateway.leg.sip.jain;

import gov.nist.javax.sip.SipStackImpl;
import gov.nist.javax.sip.stack.SIPStackTimerTask;
import gov.nist.javax.sip.stack.timers.SipTimer;
import io.crosspatch.gateway.time.Scheduler;
import io.crosspatch.gateway.time.Timer;
import java.util.Properties;
import java.util.concurrent.TimeUnit;

/** Runs the library's timers on our scheduler, and so on the SIP thread and its clock. */
final class LibraryTimers implements SipTimer {
    private final Scheduler scheduler;

    LibraryTimers(Scheduler scheduler) {
        this.scheduler = scheduler;
    }

    @Override
    public boolean schedule(SIPStackTimerTask task, long delayMillis) {
        return set(task, task::runTask, delayMillis);
    }

    @Override
    public boolean scheduleWithFixedDelay(SIPStackTimerTask task, long delayMillis, long periodMillis) {
        Runnable repeating = () -> {
            ((Timer) task.getSipTimerTask()).after(TimeUnit.MILLISECONDS.toNanos(periodMillis));
            task.runTask();
        };
        return set(task, repeating, delayMillis);
    }

    private boolean set(SIPStackTimerTask task, Runnable action, long delayMillis) {
        Timer timer = scheduler.newTimer(action);
        task.setSipTimerTask(timer);
        timer.after(TimeUnit.MILLISECONDS.toNanos(delayMillis));
        return true;
    }

    @Override
    public boolean cancel(SIPStackTimerTask task) {
        if (!(task.getSipTimerTask() instanceof Timer timer) || !timer.isSet()) {
            return false;
        }
        timer.cancel();
        task.cleanUpBeforeCancel();
        return true;
    }

    @Override
    public void start(SipStackImpl stack, Properties properties) {}

    @Override
    public void stop() {}

    @Override
    public boolean isStarted() {
        return true;
    }
}
