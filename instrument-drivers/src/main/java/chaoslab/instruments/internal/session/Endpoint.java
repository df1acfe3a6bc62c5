package chaoslab.instruments.internal.session;

import chaoslab.instruments.internal.link.Address;
import chaoslab.instruments.internal.link.LinkOptions;

/**
 * An instrument to connect to.
 *
 * @param name its role on the bench, as messages and the transcript call it
 */
public record Endpoint(String name, Address address, LinkOptions options) {
    public Endpoint(String name, Address address) {
        this(name, address, LinkOptions.DEFAULT);
    }
}
