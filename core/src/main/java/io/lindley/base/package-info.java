/** What every layer may use, and knows nothing of queues. Nothing under this package is exported. */
package io.lindley.base;
