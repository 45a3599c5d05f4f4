/** Job files, expressions, results and the report. */
@NullMarked
package org.stopband.jobs;

import org.jspecify.annotations.NullMarked;
