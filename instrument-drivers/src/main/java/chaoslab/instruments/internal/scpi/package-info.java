/**
 * The controller's side of SCPI. Start at {@link ScpiSession}: it sends commands, reads replies and gets back in step after a
 * timeout. A driver lists {@link Setting}s, and {@link SettingsCache} sends them and reads them back.
 */
@NullMarked
package chaoslab.instruments.internal.scpi;

import org.jspecify.annotations.NullMarked;
