package chaoslab.protocol.internal.scpi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;

/** Answers messages from a command table that starts out with the IEEE 488.2 common commands. Not thread-safe. */
public final class ScpiDevice {
    private final CommandTable commands = new CommandTable();
    private final Status status = new Status();
    private final Runnable reset;
    private String terminator = "\n";
    private BinaryOperator<String> label = (header, answer) -> answer;
    private Predicate<String> foreignSyntax = message -> false;
    private boolean knowsBlocks = true;

    public ScpiDevice(String identity, Runnable reset) {
        this.reset = reset;
        status.declare(commands);
        commands.reading("*IDN", () -> identity).action("*RST", reset);
    }

    public CommandTable commands() {
        return commands;
    }

    public Status status() {
        return status;
    }

    public void endRepliesWith(String ending) {
        terminator = ending;
    }

    /** For a vendor that repeats the header: {@code labeller} is given it, from the root, and the bare answer. */
    public void labelAnswers(BinaryOperator<String> labeller) {
        label = labeller;
    }

    /** For a vendor that sends raw bytes with no block header: {@code handler} returns whether a message was such. */
    public void takeRawMessages(Predicate<String> handler) {
        foreignSyntax = handler;
        knowsBlocks = false;
    }

    /** One for each connection. */
    public MessageFramer newFramer() {
        return new MessageFramer(knowsBlocks);
    }

    /** The reply and its terminator; empty if no query was answered. An error drops the rest of the message. */
    public byte[] respond(byte[] message) {
        List<String> answers = new ArrayList<>();
        try {
            if (message.length > MessageFramer.LONGEST_MESSAGE) throw ScpiError.INPUT_OVERRUN.refusal();
            if (knowsBlocks || !foreignSyntax.test(new String(message, ISO_8859_1)))
                execute(new MessageParser(message), answers);
        } catch (ScpiException refusal) {
            status.report(refusal);
        }
        return answers.isEmpty() ? new byte[0] : (String.join(";", answers) + terminator).getBytes(ISO_8859_1);
    }

    public void powerCycle() {
        reset.run();
        status.powerOn();
    }

    private void execute(MessageParser parser, List<String> answers) {
        boolean identified = false;
        long replyLength = 0;
        while (parser.hasNext()) {
            MessageParser.Command command = parser.next();
            if (identified && command.query()) throw ScpiError.QUERY_AFTER_IDENTITY.refusal();
            if (replyLength > MessageFramer.LONGEST_MESSAGE) throw ScpiError.TOO_MUCH_DATA.refusal();
            status.setReplyWaiting(!answers.isEmpty());
            Optional<String> answer = commands.execute(command);
            answer.ifPresent(
                    bare -> answers.add(command.header().startsWith("*") ? bare : label.apply(command.header(), bare)));
            replyLength += answer.map(String::length).orElse(0);
            identified |= command.header().equals("*IDN");
        }
    }
}
