/** Starts Java's graphics, and writes PNG, SVG, PDF and GIF. */
@NullMarked
package org.stopband.plotting.internal.export;

import org.jspecify.annotations.NullMarked;
