import '@fontsource-variable/inter';
import '@fontsource-variable/jetbrains-mono';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import AppRoot from './frame/AppRoot.vue';
import { joinService } from './project/join-service.ts';
import './theme/base.css';

const app = createApp(AppRoot).use(createPinia());
void joinService().then(() => app.mount('#app'));
