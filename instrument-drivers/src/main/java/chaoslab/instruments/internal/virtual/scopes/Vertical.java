package chaoslab.instruments.internal.virtual.scopes;

/** One channel's controls. Volts are as displayed, so they include the probe factor that the scope was told. */
final class Vertical {
    final int number;
    boolean on;
    boolean inverted;
    String coupling = "DC";
    double probe = 1;
    double voltsPerDivision = 1;
    /** The voltage in the middle of the screen. */
    double centre;

    boolean fiftyOhms;
    /** In seconds. It is kept with the probe's data, so it outlasts a reset. */
    double deskew;

    Vertical(int number) {
        this.number = number;
    }

    void reset(double factoryProbe) {
        on = number == 1;
        inverted = false;
        fiftyOhms = false;
        coupling = "DC";
        probe = factoryProbe;
        voltsPerDivision = 1;
        centre = 0;
    }

    /** The input's sensitivity stays as it is, so the displayed numbers scale. */
    void setProbe(double factor) {
        voltsPerDivision *= factor / probe;
        centre *= factor / probe;
        probe = factor;
    }

    /** Values out of range are clamped without a word, as scopes do. */
    void setScale(double volts) {
        voltsPerDivision = probe * Math.max(1e-3, Math.min(10, volts / probe));
    }

    void setCentre(double volts) {
        double most = probe * (voltsPerDivision / probe < 0.4999 ? 2 : 100);
        centre = Math.max(-most, Math.min(most, volts));
    }

    /** Displayed volts per volt at the scope's connector. */
    double gain() {
        if (coupling.equals("GND")) return 0;
        return (inverted ? -probe : probe) * (fiftyOhms ? 0.5 : 1);
    }
}
