package chaoslab.app.plan;

import chaoslab.app.report.Outcome;

/** From the worst to the best. */
enum Verdict {
    FAIL(Outcome.Kind.FAIL),
    INCONCLUSIVE(Outcome.Kind.INCONCLUSIVE),
    PASS(Outcome.Kind.PASS);

    private final Outcome.Kind kind;

    Verdict(Outcome.Kind kind) {
        this.kind = kind;
    }

    Outcome outcome(String... reasons) {
        return Outcome.of(kind, reasons);
    }
}
