import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [react()],
  // Portero allows origins by name, so moving to the next free port would only fail later and less clearly.
  server: { port: 5173, strictPort: true },
});
