package chaoslab.protocol.internal.scpi;

import java.util.List;

/**
 * A command as its handler sees it.
 *
 * @param suffix the number in the header, such as a channel; 1 if left out
 */
public record Request(int suffix, List<Argument> arguments) {
    public Argument argument(int index) {
        if (index >= arguments.size()) throw ScpiError.MISSING_PARAMETER.refusal();
        return arguments.get(index);
    }

    /** The item that the suffix counts to, from 1. */
    public <T> T of(List<T> items) {
        if (suffix < 1 || suffix > items.size()) throw ScpiError.SUFFIX_OUT_OF_RANGE.refusal();
        return items.get(suffix - 1);
    }

    public Request atMost(int count) {
        if (arguments.size() > count) throw ScpiError.PARAMETER_NOT_ALLOWED.refusal();
        return this;
    }

    /** The only argument. */
    public Argument value() {
        return atMost(1).argument(0);
    }
}
