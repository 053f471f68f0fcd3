// Offers the globals that the files from the CDN do, so that the server's `start.js` starts either.
import { explorerPlugin } from '@graphiql/plugin-explorer';
import { createGraphiQLFetcher } from '@graphiql/toolkit';
import { GraphiQL } from 'graphiql';
import { createElement } from 'react';
import { createRoot } from 'react-dom/client';
import 'graphiql/style.css';
import '@graphiql/plugin-explorer/style.css';

Object.assign(window, {
  React: { createElement },
  ReactDOM: { createRoot },
  GraphiQL: Object.assign(GraphiQL, { createFetcher: createGraphiQLFetcher }),
  graphiqlPlugins: [explorerPlugin({ showAttribution: false })],
});
