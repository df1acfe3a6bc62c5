package chaoslab.instruments.internal.session;

import chaoslab.core.internal.text.Text;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The settings that a driver has made on one instrument, in named groups such as a channel's. */
public final class Panel {
    private static final int AFTER_UPLOAD_MILLIS = 100;

    private final Scpi scpi;
    private final ErrorQueue errors;
    private final Map<String, List<Setting>> groups = new LinkedHashMap<>();
    private final Map<String, String> readBack = new LinkedHashMap<>();

    public Panel(Scpi scpi, ErrorQueue errors) {
        this.scpi = scpi;
        this.errors = errors;
    }

    /** Sends the group, checks the error queue and reads it back, unless the instrument already holds it. */
    public void apply(String group, List<Setting> settings) {
        if (holds(group, settings)) return;
        groups.remove(group);
        if (errors != ErrorQueue.NONE) scpi.send("*CLS");
        for (Setting setting : settings) {
            scpi.send(setting.command(), setting.data());
            if (setting.data().length > 0) scpi.pause(AFTER_UPLOAD_MILLIS);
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
    }

    public void forget(String group) {
        groups.remove(group);
    }

    public void checkErrors() {
        List<String> queued = errors.drain(scpi);
        if (queued.isEmpty()) return;
        throw InstrumentFault.passing(
                scpi.name() + " reports the error " + Text.quote(queued.get(0)) + ".",
                "The transcript shows the commands before it; check that this model allows those values.");
    }

    /** The latest answer to each query. */
    public Map<String, String> readBack() {
        return new LinkedHashMap<>(readBack);
    }

    /** A query that several settings share is asked once. */
    private void read(List<Setting> settings) {
        Map<String, String> replies = new HashMap<>();
        for (Setting setting : settings) {
            if (setting.query().isEmpty()) continue;
            String reply = replies.computeIfAbsent(setting.query(), this::ask);
            readBack.put(setting.query(), reply);
            if (setting.accepts().test(reply)) continue;
            throw InstrumentFault.passing(
                    scpi.name() + ": after " + Text.quote(setting.command()) + " it reads back " + Text.quote(reply)
                            + ", not " + setting.wanted() + ".",
                    "It clamped the value, restarted, or was changed at its front panel; check that this model allows the value.");
        }
    }

    /** A refused query is met with silence, and only the error queue says why. */
    private String ask(String query) {
        try {
            return scpi.query(query);
        } catch (InstrumentFault fault) {
            List<String> queued = fault.worthRetrying() ? errors.drain(scpi) : List.of();
            if (queued.isEmpty()) throw fault;
            throw InstrumentFault.passing(
                    fault.problem() + " It reports " + Text.quote(queued.get(0)) + ".", fault.remedy());
        }
    }

    private static List<String> commands(List<Setting> settings) {
        return settings.stream().map(Setting::command).toList();
    }
}
