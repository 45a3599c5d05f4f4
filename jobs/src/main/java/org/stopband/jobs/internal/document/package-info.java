/** A job as a document: its parameters, units and data files, and the values of its keys. */
@NullMarked
package org.stopband.jobs.internal.document;

import org.jspecify.annotations.NullMarked;
