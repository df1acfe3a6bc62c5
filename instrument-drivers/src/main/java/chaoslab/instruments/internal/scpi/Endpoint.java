package chaoslab.instruments.internal.scpi;

import chaoslab.instruments.internal.transport.Address;
import chaoslab.instruments.internal.transport.TransportOptions;

/**
 * An instrument to connect to.
 *
 * @param name its role on the bench, as messages and the transcript call it
 */
public record Endpoint(String name, Address address, TransportOptions options) {
    public Endpoint(String name, Address address) {
        this(name, address, TransportOptions.DEFAULT);
    }

    public String place() {
        return address.place(options);
    }
}
