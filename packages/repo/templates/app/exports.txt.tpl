. createApp
