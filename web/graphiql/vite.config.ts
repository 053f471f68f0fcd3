import { defineConfig } from 'vite';

export default defineConfig({
  base: './',
  // The workspace also holds the console's newer React, which GraphiQL's own imports would find first.
  resolve: { dedupe: ['react', 'react-dom'] },
  build: {
    // The server writes the page, and names in it the one script and the one style sheet that it finds.
    rolldownOptions: {
      input: { graphiql: 'src/main.ts' },
      output: { codeSplitting: false },
      // GraphiQL's libraries say "use client", which means nothing in a browser.
      onLog: (level, log, report) => {
        if (log.code !== 'MODULE_LEVEL_DIRECTIVE') report(level, log);
      },
    },
    license: { fileName: 'licenses.txt' },
    cssCodeSplit: false,
    chunkSizeWarningLimit: 2000,
  },
});
