package chaoslab.api;

import chaoslab.app.job.ExitStatus;
import chaoslab.app.job.JobResult;
import chaoslab.app.store.Json;
import com.fasterxml.jackson.databind.JsonNode;

/** What an experiment found: the object that {@code --json} prints. Values are SI, and are addressed by JSON pointers such as {@code /points/0/ber}. */
public final class Result {
    private final JobResult outcome;

    Result(JobResult outcome) {
        this.outcome = outcome;
    }

    /** NaN where the result says that it has no value. */
    public double number(String pointer) {
        JsonNode value = at(pointer);
        if (!value.isNumber() && !value.isNull()) throw new IllegalArgumentException(pointer + " is not a number");
        return value.asDouble(Double.NaN);
    }

    /** Any single value as text. */
    public String text(String pointer) {
        return at(pointer).asText();
    }

    /** The length of a list, such as {@code /points}. */
    public int size(String pointer) {
        return at(pointer).size();
    }

    /** False if a limit or a check failed, or was inconclusive. */
    public boolean passed() {
        return outcome.status() == ExitStatus.DONE;
    }

    /** Whether it comes from the emulator and not from hardware. */
    public boolean emulated() {
        return at("/emulated").asBoolean();
    }

    /** The whole result. */
    public String json() {
        return Json.text(outcome.json());
    }

    private JsonNode at(String pointer) {
        JsonNode value = outcome.json().at(pointer);
        if (value.isMissingNode()) throw new IllegalArgumentException("The result has nothing at " + pointer);
        return value;
    }
}
