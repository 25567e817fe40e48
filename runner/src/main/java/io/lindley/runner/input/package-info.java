/** Users' tables as traces and samples. The layers below, from the bottom, are text, cell, layout, source and table. */
package io.lindley.runner.input;
