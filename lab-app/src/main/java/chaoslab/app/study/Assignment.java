package chaoslab.app.study;

import chaoslab.core.error.InvalidInputException;
import chaoslab.core.internal.text.Text;

/** KEY=VALUE, as an option's value. */
record Assignment(String key, String value) {
    /** @param form how to write it, for the message */
    static Assignment parse(String text, String option, String form) {
        String[] parts = text.split("=", 2);
        if (parts.length < 2 || parts[0].isBlank() || parts[1].isBlank())
            throw new InvalidInputException(
                            Text.quote(text) + " is not a key with a value.", "Write it as " + form + ".")
                    .at(option);
        return new Assignment(parts[0].strip(), parts[1]);
    }
}
