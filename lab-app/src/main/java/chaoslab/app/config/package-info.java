/**
 * What the user says about the bench. {@link BenchKeys} declares every key, {@link BenchFile} reads and writes them as
 * TOML, and {@link BenchSettings} holds the checked values from a file and from {@code --set}.
 */
@NullMarked
package chaoslab.app.config;

import org.jspecify.annotations.NullMarked;
