import { grouped } from '../entry';

export const HOME = grouped('Home', [
  [
    'Home Assistant',
    8123,
    'homeassistant',
    '#18bcf2',
    {
      aliases: ['hass'],
      images: ['home-assistant', 'homeassistant'],
      healthPath: '/manifest.json',
      settings: { forwarded_headers: false },
      note: 'Forwarded headers are off, since it refuses them from a proxy that it does not know.',
    },
  ],
  ['Node-RED', 1880, 'nodered', '#8f0000'],
  ['Homebridge', 8581, 'homebridge', '#491f59'],
  ['ESPHome', 6052, 'esphome', '#18bcf2'],
  ['Zigbee2MQTT', 8080, 'zigbee2mqtt', '#ffc135', { aliases: ['z2m'] }],
  ['Z-Wave JS UI', 8091, 'lucide:radio', '#1b365d', { images: ['zwave-js-ui'] }],
  ['openHAB', 8080, 'openhab', '#e64a19'],
  ['Frigate', 8971, 'frigate', '#3b82f6', { scheme: 'https', healthPath: '/api/version' }],
  ['OctoPrint', 5000, 'octoprint', '#13c100'],
  ['Mealie', 9925, 'mealie', '#e58325', { innerPort: 9000, healthPath: '/api/app/about' }],
  ['Grocy', 9283, 'grocy', '#337ab7', { innerPort: 80 }],
]);
