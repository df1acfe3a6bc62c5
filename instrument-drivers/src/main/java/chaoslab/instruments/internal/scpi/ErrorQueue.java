package chaoslab.instruments.internal.scpi;

import java.util.ArrayList;
import java.util.List;

/** How a dialect reports refused commands. */
public interface ErrorQueue {
    /** For instruments with no dependable queue, where reading back is the only check. */
    ErrorQueue NONE = scpi -> List.of();

    ErrorQueue STANDARD = scpi -> {
        List<String> errors = new ArrayList<>();
        while (errors.size() < 40) {
            String entry = scpi.query(":SYST:ERR?");
            if (!entry.matches("[+-]?\\d+,.*")) throw scpi.unexpected(":SYST:ERR?", entry);
            if (entry.matches("[+-]?0+,.*")) break;
            errors.add(entry);
        }
        return errors;
    };

    /** Empties the queue. */
    List<String> drain(ScpiSession scpi);
}
