import '@fontsource-variable/inter';
import '@fontsource-variable/jetbrains-mono';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import AppRoot from './frame/AppRoot.vue';
import './theme/base.css';

createApp(AppRoot).use(createPinia()).mount('#app');
