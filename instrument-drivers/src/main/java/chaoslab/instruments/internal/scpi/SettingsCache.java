package chaoslab.instruments.internal.scpi;

import chaoslab.core.internal.text.Text;
import chaoslab.instruments.error.InstrumentException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The settings that a driver has made on one instrument, in named groups such as a channel's. */
public final class SettingsCache {
    private static final int AFTER_UPLOAD_MILLIS = 100;
    /** SCPI's command errors, which Tektronix gives without their sign. */
    private static final String UNKNOWN_HEADER = "(?s)(.*,)?-?1[01]\\d,.*";

    private final ScpiSession scpi;
    private final ErrorQueue errors;
    private final Map<String, List<Setting>> groups = new LinkedHashMap<>();
    private final Map<String, String> readBack = new LinkedHashMap<>();
    /** Headers, less their channel numbers, that this instrument does not know. */
    private final Set<String> unsupported = new HashSet<>();

    private boolean started;

    public SettingsCache(ScpiSession scpi, ErrorQueue errors) {
        this.scpi = scpi;
        this.errors = errors;
    }

    /**
     * Clears what the last user left, once, and again after a fault. These settings are read back only now.
     *
     * @param resets whether a reset is safe on this instrument
     */
    public void start(boolean resets, List<Setting> settings) {
        if (started || scpi.answersOnly()) return;
        if (resets) {
            groups.clear();
            scpi.send("*RST");
            scpi.query("*OPC?");
        }
        apply("start", settings);
        forget("start");
        started = true;
    }

    /** Sends the group, checks the error queue and reads it back, unless the instrument already holds it. */
    public void apply(String group, List<Setting> settings) {
        if (holds(group, settings) || scpi.answersOnly()) return;
        groups.remove(group);
        if (errors != ErrorQueue.NONE) scpi.send("*CLS");
        for (Setting setting : settings) {
            if (setting.need() == Setting.Need.REQUIRED) send(setting);
            else if (!unsupported.contains(header(setting))) offer(setting);
        }
        checkErrors();
        read(settings);
        groups.put(group, settings);
    }

    public boolean holds(String group, List<Setting> settings) {
        return groups.containsKey(group) && commands(groups.get(group)).equals(commands(settings));
    }

    /** Reads everything back again. This is what shows a restart, or a hand on the front panel, during a capture. */
    public void verify() {
        groups.values().forEach(this::read);
    }

    /** After a fault nothing is known of the instrument's state. */
    public void forget() {
        groups.clear();
        started = false;
    }

    public void forget(String group) {
        groups.remove(group);
    }

    /** For errors that a failed attempt has left, when the attempt is made again. */
    public void discardErrors() {
        errors.drain(scpi);
    }

    public void checkErrors() {
        if (scpi.answersOnly()) return;
        List<String> queued = errors.drain(scpi);
        if (queued.isEmpty()) return;
        throw InstrumentException.retryable(
                        scpi.name() + " reports the error " + Text.quote(queued.get(0)) + ".",
                        "The transcript shows the commands before it; check that this model allows those values.")
                .of(scpi.name());
    }

    /** The latest answer to each query. */
    public Map<String, String> readBack() {
        return new LinkedHashMap<>(readBack);
    }

    private void send(Setting setting) {
        if (!setting.command().isEmpty()) scpi.send(setting.command(), setting.data());
        if (setting.data().length > 0) scpi.pause(AFTER_UPLOAD_MILLIS);
    }

    /** Sends a setting by itself, so that a refusal of it is not taken for another's. */
    private void offer(Setting setting) {
        checkErrors();
        send(setting);
        if (errors.drain(scpi).stream().anyMatch(error -> error.matches(UNKNOWN_HEADER))) {
            unsupported.add(header(setting));
            return;
        }
        if (setting.query().isEmpty()) return;
        Optional<String> reply = scpi.queryIfKnown(setting.query());
        if (reply.isEmpty()) reply = scpi.queryIfKnown(setting.query());
        if (reply.isEmpty()) unsupported.add(header(setting));
        reply.ifPresent(answer -> readBack.put(setting.query(), answer));
        if (reply.filter(setting.accepts().negate()).isPresent()) send(setting);
        if (reply.filter(setting.accepts()).isEmpty()) discardErrors();
    }

    private static String header(Setting setting) {
        return (setting.command().isEmpty() ? setting.query() : setting.command()).replaceAll(" .*|\\d", "");
    }

    /** A query that several settings share is asked once. */
    private void read(List<Setting> settings) {
        Map<String, String> replies = new HashMap<>();
        for (Setting setting : settings) {
            if (setting.query().isEmpty() || setting.need() == Setting.Need.PREFERRED) continue;
            if (setting.need() == Setting.Need.IF_SUPPORTED && unsupported.contains(header(setting))) continue;
            String reply = replies.computeIfAbsent(setting.query(), this::ask);
            readBack.put(setting.query(), reply);
            if (setting.accepts().test(reply)) continue;
            throw InstrumentException.retryable(
                            scpi.name() + ": after "
                                    + (setting.command().isEmpty() ? "an upload" : Text.quote(setting.command()))
                                    + " it reads back " + Text.quote(reply) + ", not " + setting.wanted() + ".",
                            "It clamped the value, restarted, or was changed at its front panel; check that this model allows the value.")
                    .of(scpi.name());
        }
    }

    /** A refused query is met with silence, and only the error queue says why. */
    private String ask(String query) {
        try {
            return scpi.query(query);
        } catch (InstrumentException fault) {
            List<String> queued = fault.isRetryable() ? errors.drain(scpi) : List.of();
            if (queued.isEmpty()) throw fault;
            throw InstrumentException.retryable(
                            fault.problem() + " It reports " + Text.quote(queued.get(0)) + ".", fault.remedy())
                    .of(scpi.name());
        }
    }

    private static List<String> commands(List<Setting> settings) {
        return settings.stream().map(Setting::command).toList();
    }
}
