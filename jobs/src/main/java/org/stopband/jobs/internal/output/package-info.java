/** Summaries, result files and the report. Not public API. */
@NullMarked
package org.stopband.jobs.internal.output;

import org.jspecify.annotations.NullMarked;
