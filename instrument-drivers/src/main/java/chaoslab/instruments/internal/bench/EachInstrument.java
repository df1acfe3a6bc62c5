package chaoslab.instruments.internal.bench;

import chaoslab.instruments.internal.scpi.Endpoint;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Does the same for every instrument, whatever happens at the others. */
final class EachInstrument {
    private EachInstrument() {}

    /** Returns the failures by role. Instruments outside this process are served at once, so that their waits do not add up. */
    static Map<String, RuntimeException> attempt(List<Endpoint> endpoints, Consumer<Endpoint> work) {
        Map<String, RuntimeException> failures = new ConcurrentHashMap<>();
        List<Thread> threads = new ArrayList<>();
        for (Endpoint endpoint : endpoints) {
            Runnable guarded = () -> {
                try {
                    work.accept(endpoint);
                } catch (RuntimeException failure) {
                    failures.put(endpoint.name(), failure);
                }
            };
            if (endpoint.address().isExternal()) threads.add(new Thread(guarded, endpoint.name()));
            else guarded.run();
        }
        threads.forEach(Thread::start);
        awaitAll(threads);
        Map<String, RuntimeException> ordered = new LinkedHashMap<>();
        endpoints.stream()
                .map(Endpoint::name)
                .filter(failures::containsKey)
                .forEach(role -> ordered.put(role, failures.get(role)));
        return ordered;
    }

    /** An interrupt is handed on to the threads, and kept. */
    private static void awaitAll(List<Thread> threads) {
        boolean interrupted = false;
        for (Thread thread : threads) {
            while (thread.isAlive()) {
                try {
                    thread.join();
                } catch (InterruptedException stop) {
                    interrupted = true;
                    threads.forEach(Thread::interrupt);
                }
            }
        }
        if (interrupted) Thread.currentThread().interrupt();
    }
}
