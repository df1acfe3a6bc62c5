package chaoslab.instruments.internal.board;

import chaoslab.core.internal.map.Parameter;
import chaoslab.core.internal.text.Text;
import chaoslab.instruments.internal.session.ErrorQueue;
import chaoslab.instruments.internal.session.Instrument;
import chaoslab.instruments.internal.session.InstrumentFault;
import chaoslab.instruments.internal.session.Panel;
import chaoslab.instruments.internal.session.Scpi;
import chaoslab.instruments.internal.session.Setting;
import chaoslab.protocol.internal.board.BoardProtocol;
import chaoslab.protocol.internal.board.Gauge;
import chaoslab.protocol.internal.board.Mixing;
import chaoslab.protocol.internal.board.Role;
import chaoslab.protocol.internal.board.Tap;
import chaoslab.protocol.internal.scpi.Replies;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

public final class Board implements Instrument {
    private static final double PARAMETER_ROUNDING = 1e-3;

    private final Scpi scpi;
    private final Panel panel;
    private final Map<Parameter, Double> found = new EnumMap<>(Parameter.class);

    public Board(Scpi scpi) {
        this.scpi = scpi;
        panel = new Panel(scpi, ErrorQueue.STANDARD);
        requireProtocol();
    }

    @Override
    public Scpi scpi() {
        return scpi;
    }

    @Override
    public Panel panel() {
        return panel;
    }

    /**
     * Starts the board. Parameters that are not in {@code changed} keep, or get back, the values they had when they were
     * first seen, which may be trims.
     */
    public void run(Role role, Mixing mixing, Map<Parameter, Double> changed) {
        List<Setting> settings = new ArrayList<>();
        settings.add(Setting.word(header(BoardProtocol.ROLE), Replies.shortForm(role.word())));
        settings.add(Setting.word(header(BoardProtocol.MIXING), Replies.shortForm(mixing.word())));
        BoardProtocol.PARAMETERS.keySet().forEach(parameter -> {
            double standing = standing(parameter);
            settings.add(parameter(parameter, changed.getOrDefault(parameter, standing)));
        });
        settings.add(Setting.flag(header(BoardProtocol.RUN), true));
        panel.apply("map", settings);
    }

    public void stop() {
        panel.apply("map", List.of(Setting.flag(header(BoardProtocol.RUN), false)));
    }

    /** Points monitor {@code number}, from 1, at a signal. */
    public void monitor(int number, Tap tap) {
        panel.apply("monitor " + number, List.of(Setting.word(":MON" + number, Replies.shortForm(tap.word()))));
    }

    /** The value that the board held before chaoslab changed anything. */
    public double standing(Parameter parameter) {
        return found.computeIfAbsent(parameter, unknown -> scpi.queryReal(header(parameter) + "?"));
    }

    /** Gives a parameter a new standing value, which stays on the board until it is reset. */
    public void trim(Parameter parameter, double value) {
        found.put(parameter, value);
    }

    /** The role that it has now. */
    public Role role() {
        String query = header(BoardProtocol.ROLE) + "?";
        String reply = scpi.query(query);
        return Stream.of(Role.values())
                .filter(role -> Replies.shortForm(role.word()).equals(reply))
                .findFirst()
                .orElseThrow(() -> scpi.unexpected(query, reply));
    }

    public Map<Gauge, Double> telemetry() {
        Map<Gauge, Double> readings = new EnumMap<>(Gauge.class);
        for (Gauge gauge : Gauge.values()) readings.put(gauge, scpi.queryReal(header(gauge.header()) + "?"));
        return readings;
    }

    @Override
    public void makeSafe() {
        panel.forget();
        List<Setting> settings = new ArrayList<>(List.of(Setting.flag(header(BoardProtocol.RUN), false)));
        for (int number = 1; number <= BoardProtocol.MONITORS; number++)
            settings.add(Setting.word(":MON" + number, Tap.OFF.word()));
        found.forEach((parameter, value) -> settings.add(parameter(parameter, value)));
        // A panel of its own, so that the record keeps the settings that the measurement had.
        new Panel(scpi, ErrorQueue.STANDARD).apply("safe", settings);
    }

    private void requireProtocol() {
        try {
            if (scpi.queryReal(header(BoardProtocol.PROTOCOL) + "?") >= BoardProtocol.VERSION) return;
        } catch (InstrumentFault fault) {
            if (!fault.worthRetrying()) throw fault;
        }
        throw InstrumentFault.passing(
                scpi.name() + ": " + Text.quote(scpi.identity().toString()) + " does not speak the board protocol.",
                "Check that this address is a board's and not another instrument's.");
    }

    /** Every digit is sent: a chaotic orbit depends on the last one. */
    private static Setting parameter(Parameter parameter, double value) {
        return Setting.real(header(parameter), value, PARAMETER_ROUNDING)
                .sentAs(header(parameter) + " " + BigDecimal.valueOf(value));
    }

    private static String header(Parameter parameter) {
        return header(Objects.requireNonNull(BoardProtocol.PARAMETERS.get(parameter)));
    }

    private static String header(String declared) {
        return Replies.shortForm(declared);
    }
}
