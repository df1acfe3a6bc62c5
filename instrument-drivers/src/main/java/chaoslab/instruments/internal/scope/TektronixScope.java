package chaoslab.instruments.internal.scope;

import chaoslab.core.internal.waveform.CodeTrace;
import chaoslab.core.internal.waveform.Encoding;
import chaoslab.core.internal.waveform.Scale;
import chaoslab.instruments.internal.scpi.ErrorQueue;
import chaoslab.instruments.internal.scpi.Numbers;
import chaoslab.instruments.internal.scpi.ScpiSession;
import chaoslab.instruments.internal.scpi.Setting;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Tektronix's two families. Preamble fields are asked for by name, since their order varies with the model. */
enum TektronixScope implements ScopeDialect {
    TDS("TRIG:MAI", "WFMP"),
    MDO("TRIG:A", "WFMO");

    private static final int ERROR_EVENTS = 0b111100;
    private static final int DIVISIONS = 10;

    private final String trigger;
    private final String preamble;

    TektronixScope(String trigger, String preamble) {
        this.trigger = trigger;
        this.preamble = preamble;
    }

    @Override
    public ErrorQueue errors() {
        return scpi -> ((int) scpi.queryReal("*ESR?") & ERROR_EVENTS) == 0 ? List.of() : List.of(scpi.query("ALLEV?"));
    }

    /** *OPC? would wait for an armed scope's trigger. */
    @Override
    public void adapt(ScpiSession scpi) {
        scpi.resynchroniseWith("*ESE?");
    }

    @Override
    public List<Setting> afterReset(int channels) {
        Setting coupling = Setting.word(trigger + ":EDGE:COUP", "DC");
        if (this == TDS)
            return ResetSettings.of(
                    channels,
                    n -> List.of(Setting.action("CH" + n + ":BAN OFF"), Setting.action("CH" + n + ":YUN \"V\"")),
                    coupling,
                    ResetSettings.holdoff(trigger + ":HOLD:VAL"));
        return ResetSettings.of(
                channels,
                n -> List.of(
                        ResetSettings.deskew("CH" + n + ":DESK"),
                        Setting.action("CH" + n + ":BAN FUL"),
                        Setting.action("CH" + n + ":YUN \"V\"")),
                coupling,
                ResetSettings.holdoff(trigger + ":HOLD:TIM"),
                Setting.flag("ACQ:FASTA:STATE", false));
    }

    @Override
    public List<Setting> settings(ScopePlan plan) {
        List<Setting> settings = new ArrayList<>(List.of(Setting.flag("HEAD", false)));
        settings.addAll(plan.eachChannel(this::channel, number -> Setting.flag("SEL:CH" + number, false)));
        if (this == MDO) settings.add(Setting.real("HOR:RECO", plan.depth()).preferred());
        settings.addAll(List.of(
                Setting.real(timebase(), plan.secondsPerDivision()),
                Setting.word("ACQ:MOD", "SAM"),
                Setting.word(trigger + ":TYP", "EDGE"),
                Setting.word(trigger + ":EDGE:SOU", "CH" + plan.triggerChannel()),
                Setting.word(trigger + ":EDGE:SLO", "RIS"),
                Setting.action(trigger + ":MOD AUTO"),
                Setting.action("ACQ:STOPA RUNST"),
                Setting.action("ACQ:STATE ON")));
        return settings;
    }

    @Override
    public double sampleRate(ScpiSession scpi, ScopePlan plan) {
        return depth(scpi, plan) / (DIVISIONS * scpi.queryReal(timebase() + "?"));
    }

    @Override
    public String triggerLevel(int channel, double volts) {
        return trigger + (this == MDO ? ":LEV:CH" + channel : ":LEV") + " " + Numbers.format(volts);
    }

    @Override
    public void arm(ScpiSession scpi) {
        List.of(trigger + ":MOD NORM", "ACQ:STOPA SEQ", "ACQ:STATE ON").forEach(scpi::send);
    }

    @Override
    public void stop(ScpiSession scpi) {
        scpi.send("ACQ:STATE OFF");
    }

    @Override
    public State state(ScpiSession scpi) {
        if (scpi.queryReal("ACQ:STATE?") == 0) return State.STOPPED;
        return scpi.query("TRIG:STATE?").startsWith("REA") ? State.ARMED : State.BUSY;
    }

    @Override
    public Download download(ScpiSession scpi, ScopePlan plan, int channel, int points) {
        int count = Math.min(points, depth(scpi, plan));
        BlockTransfer.select(
                scpi,
                errors(),
                Setting.word("DAT:SOU", "CH" + channel),
                Setting.word("DAT:ENC", "RIB"),
                Setting.real("DAT:WID", 1),
                Setting.real("DAT:STAR", 1),
                Setting.real("DAT:STOP", count, 0));
        double interval = field(scpi, "XIN");
        double start = field(scpi, "XZE") - field(scpi, "PT_O") * interval;
        double gain = field(scpi, "YMU");
        Scale scale = new Scale(gain, field(scpi, "YZE") - field(scpi, "YOF") * gain, -127, 127);
        return new Download(
                new CodeTrace(
                        ByteBuffer.wrap(BlockTransfer.whole(scpi, errors(), "CURV?", count, 1, 1)),
                        Encoding.INT8,
                        scale),
                start,
                interval);
    }

    private List<Setting> channel(ScopePlan.Channel channel) {
        String header = "CH" + channel.number();
        List<Setting> settings = new ArrayList<>(List.of(
                Setting.flag("SEL:" + header, true),
                this == MDO
                        ? Setting.real(header + ":PRO:GAIN", 1 / channel.probe())
                        : Setting.real(header + ":PRO", channel.probe()),
                Setting.word(header + ":COUP", "DC"),
                Setting.flag(header + ":INV", false).ifSupported(),
                Setting.real(header + ":SCA", channel.voltsPerDivision()),
                Setting.real(header + ":POS", -channel.centre() / channel.voltsPerDivision(), 0.05)));
        if (this == MDO) {
            settings.add(channel.offset(header + ":OFFS", 0));
            settings.add(new Setting(
                            header + ":TER MEG",
                            header + ":TER?",
                            "1 Mohm",
                            reply -> reply.startsWith("MEG") || Setting.near(reply, 1e6, 0))
                    .ifSupported());
        }
        return settings;
    }

    private int depth(ScpiSession scpi, ScopePlan plan) {
        return this == MDO ? (int) scpi.queryReal("HOR:RECO?") : plan.depth();
    }

    private String timebase() {
        return this == MDO ? "HOR:SCA" : "HOR:MAI:SCA";
    }

    private double field(ScpiSession scpi, String name) {
        return scpi.queryReal(preamble + ":" + name + "?");
    }
}
