/** The stopband command. */
@NullMarked
package org.stopband.cli;

import org.jspecify.annotations.NullMarked;
