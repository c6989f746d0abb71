BEGIN TRANSACTION;
CREATE TABLE alembic_version_seller (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_seller_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version_seller" VALUES('0001');
CREATE TABLE models (
	product_id INTEGER NOT NULL, 
	model TEXT NOT NULL, 
	PRIMARY KEY (product_id), 
	FOREIGN KEY(product_id) REFERENCES products (id) ON DELETE CASCADE
);
INSERT INTO "models" VALUES(1,'{"format":1,"observations":17,"competitors":["rival"],"context":[],"spans":[{"low":12.14,"mean":20.25294117647059,"high":25.79,"identified":true},{"low":15.93,"mean":19.10235294117647,"high":24.49,"identified":true}],"usual_context":[],"smooth":{"unit":47.258823529411764,"reference_prices":[20.25294117647059,19.10235294117647],"context_means":[],"context_spreads":[],"knots":[-0.5633472545738112,-0.2045994360920671,0.18786408471571897,0.6898343425671927],"top":0.7934826593213048,"demand_min":0.0,"demand_max":null,"parameters":[0.0,1.0,-0.020336952538480214,-1.783399957180095,0.623177827538252,0.5203820929191816,0.6470117621310022,0.5208982173368936],"covariance":[[9.999999999967048e-13,-5.165009615235706e-13,1.2725250043823729e-14,8.890366880828397e-14,-1.803206146159237e-14,-2.582212239507396e-13,-6.015621798591274e-13,-3.908617838700317e-13],[-5.165009615235699e-13,0.29467640393230266,0.00037390314949998273,0.0009715596625869175,-0.007194121044402114,-0.02749264662959271,-0.11031774121330348,-0.07964031233611109],[1.2725250043823718e-14,0.0003739031494999725,0.0003532213268171129,0.00007405173236480014,0.0000421043094762,0.00025224010817880645,0.004787248943197068,-0.002323316545046955],[8.890366880828394e-14,0.0009715596625869291,0.00007405173236479976,0.011079647591060716,0.0003035201682479264,0.015727971104874307,0.0018983319242279748,-0.016277297570732725],[-1.8032061461592348e-14,-0.007194121044402108,0.0000421043094762,0.00030352016824792665,0.011930660943554453,-0.0062185590439713025,0.004199547947838368,0.006892424048902343],[-2.5822122395073955e-13,-0.0274926466295927,0.0002522401081788077,0.015727971104874314,-0.0062185590439713025,0.3201691889936158,-0.028736028431381087,0.010528793578280548],[-6.015621798591291e-13,-0.11031774121330361,0.004787248943197058,0.0018983319242279776,0.00419954794783837,-0.028736028431381115,0.22081959501278625,-0.07903882422265925],[-3.9086178387003247e-13,-0.07964031233611094,-0.002323316545046951,-0.01627729757073272,0.006892424048902344,0.010528793578280581,-0.07903882422265932,0.14670399562987455]],"degrees_of_freedom":13.532416602841803},"two_step":{"weights":[-0.9450027798002463,0.3270622970778002],"shifts":[],"link":{"s":0.0,"knots":[-18.17113179714757,-16.285468330919056,-14.080717125069828,-10.596386496592359,-4.227903866501716],"values":[-0.7208839334093687,-0.4457806436555374,-0.16272809393060883,0.13830405966299508,0.5623620496888988],"scale":49.349999999999994,"demand_min":0.0,"demand_max":8660.0,"converged":true}},"obstacle":null,"warnings":[],"nudge":0.0,"quality":null}');
INSERT INTO "models" VALUES(2,'{"format":1,"observations":28,"competitors":["rival"],"context":["weekend"],"spans":[{"low":12.03,"mean":19.22214285714286,"high":25.79,"identified":true},{"low":15.32,"mean":19.633571428571432,"high":24.73,"identified":true}],"usual_context":[0.0],"smooth":{"unit":52.246428571428574,"reference_prices":[19.22214285714286,19.633571428571432],"context_means":[0.2857142857142857],"context_spreads":[0.45175395145262565],"knots":[-0.5789770250274057,-0.15163679529651586,0.1811681985247876,0.7178903672844658],"top":0.7284227430948556,"demand_min":0.0,"demand_max":null,"parameters":[1.0,0.6734504767019021,0.001416857233413219,-1.4150266542884806,0.617907767567561,-0.004620600441407068,0.00433454493298389,0.4294567243431904,0.1321527234395581,0.0],"covariance":[[0.10734685827539196,-0.06453266851318656,0.00032720078383006936,0.008001161309826383,-0.003231091254161324,-0.00006761163108843467,-0.0005003221705399859,-0.08584268151278546,-0.0812976874225909,-0.05232398872336374],[-0.06453266851318662,0.19879355073710298,-0.0003839479256118325,-0.010589376923007552,0.00023841098837004525,-0.0007479111141954767,-0.004166681913133563,0.00027719195311762463,-0.04430970494002506,-0.007506882369539963],[0.00032720078383006757,-0.00038394792561183657,0.00012642124579242113,-0.0001107064306055551,-4.644414603853978e-6,-0.000017984023921796438,0.00005071171163744658,-0.0008426005433093307,0.0022670883908056986,-0.00046376023321155127],[0.008001161309826374,-0.010589376923007533,-0.00011070643060555454,0.0046441430059802535,-0.00030353758476796196,0.00010953100300463272,0.0006746336738395868,0.009307243474981968,-0.0035446594355012313,-0.014107955179003385],[-0.0032310912541613206,0.00023841098837006346,-4.644414603854051e-6,-0.00030353758476796207,0.004073718636619263,0.0002104034232540961,0.0003850001194660628,-0.004286868012879236,-0.0017397993515870585,0.011224481504494514],[-0.00006761163108843059,-0.000747911114195475,-0.00001798402392179645,0.00010953100300463326,0.00021040342325409566,0.00007922462959153234,0.000024032018627042623,-0.00010435301462770402,-0.00015326935417269702,0.00036706857908734445],[-0.0005003221705399743,-0.004166681913133592,0.0000507117116374467,0.0006746336738395878,0.0003850001194660631,0.000024032018627042782,0.003102826118081188,-0.0029610539091622376,0.0024877216355324995,0.004465791733357409],[-0.08584268151278547,0.00027719195311766285,-0.0008426005433093303,0.00930724347498196,-0.004286868012879225,-0.00010435301462770079,-0.0029610539091622294,0.29802376435457917,0.028794758905590183,0.04658019145981003],[-0.08129768742259101,-0.044309704940025126,0.0022670883908056916,-0.0035446594355012457,-0.001739799351587043,-0.00015326935417269178,0.002487721635532491,0.028794758905590245,0.2568652540439697,-0.03236429539563436],[-0.052323988723363635,-0.007506882369539988,-0.0004637602332115531,-0.01410795517900338,0.01122448150449453,0.0003670685790873487,0.004465791733357411,0.04658019145980993,-0.03236429539563455,0.21303354691706583]],"degrees_of_freedom":21.83734789079614},"two_step":null,"obstacle":null,"warnings":[],"nudge":0.5026256799006911,"quality":{"held_out":7,"rmse":2.620075615674019,"mean_rmse":20.98047413154861}}');
CREATE TABLE observations (
	product_id INTEGER NOT NULL, 
	round BIGINT NOT NULL, 
	price DOUBLE NOT NULL, 
	demand DOUBLE NOT NULL, 
	sold_out BOOLEAN NOT NULL, 
	revision BIGINT NOT NULL, 
	competitor_prices TEXT NOT NULL, 
	context TEXT NOT NULL, 
	PRIMARY KEY (product_id, round), 
	FOREIGN KEY(product_id) REFERENCES products (id) ON DELETE CASCADE
)
 WITHOUT ROWID

;
INSERT INTO "observations" VALUES(1,0,16.8,66.7,0,20,'{"rival":21.92}','{}');
INSERT INTO "observations" VALUES(1,1,22.58,37.4,0,20,'{"rival":19.42}','{}');
INSERT INTO "observations" VALUES(1,2,22.83,38.7,0,20,'{"rival":18.27}','{}');
INSERT INTO "observations" VALUES(1,3,22.01,38.1,0,20,'{"rival":16.65}','{}');
INSERT INTO "observations" VALUES(1,4,19.07,50.9,0,20,'{"rival":20.97}','{}');
INSERT INTO "observations" VALUES(1,5,17.7,58.7,0,20,'{"rival":18.9}','{}');
INSERT INTO "observations" VALUES(1,6,15.71,63.0,0,20,'{"rival":17.59}','{}');
INSERT INTO "observations" VALUES(1,7,25.79,20.7,0,20,'{"rival":16.79}','{}');
INSERT INTO "observations" VALUES(1,8,25.26,34.4,0,20,'{"rival":23.42}','{}');
INSERT INTO "observations" VALUES(1,9,25.05,24.0,0,20,'{"rival":16.82}','{}');
INSERT INTO "observations" VALUES(1,10,18.24,47.7,0,20,'{"rival":15.93}','{}');
INSERT INTO "observations" VALUES(1,11,18.18,58.1,0,20,'{"rival":20.13}','{}');
INSERT INTO "observations" VALUES(1,12,20.28,53.5,0,20,'{"rival":24.49}','{}');
INSERT INTO "observations" VALUES(1,13,19.05,50.3,0,20,'{"rival":18.13}','{}');
INSERT INTO "observations" VALUES(1,14,12.14,86.6,0,20,'{"rival":22.15}','{}');
INSERT INTO "observations" VALUES(1,15,22.93,31.6,0,20,'{"rival":16.46}','{}');
INSERT INTO "observations" VALUES(1,16,20.68,43.0,0,20,'{"rival":16.7}','{}');
INSERT INTO "observations" VALUES(1,17,20.66,46.7,0,20,'{"rival":19.66}','{}');
INSERT INTO "observations" VALUES(1,18,13.44,76.6,0,20,'{"rival":20.41}','{}');
INSERT INTO "observations" VALUES(1,19,22.0,45.3,0,20,'{"rival":21.19}','{}');
INSERT INTO "observations" VALUES(2,739252,16.8,66.7,0,1,'{"rival":21.92}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739253,22.58,37.4,0,3,'{"rival":19.42}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739254,22.83,38.7,0,5,'{"rival":18.27}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739255,22.01,38.1,0,7,'{"rival":16.65}','{"weekend":1.0}');
INSERT INTO "observations" VALUES(2,739256,19.07,50.9,0,9,'{"rival":20.97}','{"weekend":1.0}');
INSERT INTO "observations" VALUES(2,739257,17.7,58.7,0,11,'{"rival":18.9}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739258,15.71,63.0,0,13,'{"rival":17.59}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739259,25.79,20.7,0,15,'{"rival":16.79}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739260,25.26,34.4,1,16,'{"rival":23.42}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739261,25.05,24.0,0,17,'{"rival":16.82}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739262,18.24,47.7,0,18,'{"rival":15.93}','{"weekend":1.0}');
INSERT INTO "observations" VALUES(2,739263,18.18,58.1,0,19,'{"rival":20.13}','{"weekend":1.0}');
INSERT INTO "observations" VALUES(2,739264,20.28,53.5,0,20,'{"rival":24.49}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739265,19.05,50.3,0,21,'{"rival":18.13}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739266,12.14,86.6,0,22,'{"rival":22.15}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739267,22.93,31.6,0,23,'{"rival":16.46}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739268,20.68,43.0,0,24,'{"rival":16.7}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739269,20.66,46.7,0,25,'{"rival":19.66}','{"weekend":1.0}');
INSERT INTO "observations" VALUES(2,739270,13.44,76.6,0,26,'{"rival":20.41}','{"weekend":1.0}');
INSERT INTO "observations" VALUES(2,739271,22.0,45.3,0,27,'{"rival":21.19}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739272,20.34,55.7,0,28,'{"rival":24.61}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739273,12.75,69.4,0,29,'{"rival":15.32}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739274,14.11,77.6,0,30,'{"rival":23.61}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739275,20.66,56.1,0,31,'{"rival":23.74}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739276,16.98,55.6,0,32,'{"rival":15.33}','{"weekend":1.0}');
INSERT INTO "observations" VALUES(2,739277,20.69,37.8,0,33,'{"rival":15.49}','{"weekend":1.0}');
INSERT INTO "observations" VALUES(2,739278,12.03,89.2,0,34,'{"rival":24.73}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739279,20.26,49.5,0,35,'{"rival":20.91}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739280,14.41,70.3,0,36,'{"rival":16.98}','{"weekend":0.0}');
INSERT INTO "observations" VALUES(2,739281,23.44,32.5,0,38,'{"rival":19.91}','{"weekend":0.0}');
CREATE TABLE products (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	name TEXT NOT NULL, 
	search_name TEXT NOT NULL, 
	revision BIGINT NOT NULL, 
	observations BIGINT NOT NULL, 
	dated BOOLEAN NOT NULL, 
	settings_version BIGINT NOT NULL, 
	fit TEXT NOT NULL, 
	settings TEXT NOT NULL, 
	last_known TEXT NOT NULL, 
	recent TEXT NOT NULL, 
	UNIQUE (name)
);
INSERT INTO "products" VALUES(1,'paper','paper',21,20,0,1,'{"size":19,"through":18,"stale":false,"failed":false,"phase":"best_response"}','{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"spe-br","horizon":100,"s":0.0,"demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","seed":7,"tick":0.01,"price_ending":null,"max_change":null,"context":[],"half_life":null}','{"rival":[19,21.19]}','[[4,19.07,50.9,{"rival":20.97},{},false],[5,17.7,58.7,{"rival":18.9},{},false],[6,15.71,63.0,{"rival":17.59},{},false],[7,25.79,20.7,{"rival":16.79},{},false],[8,25.26,34.4,{"rival":23.42},{},false],[9,25.05,24.0,{"rival":16.82},{},false],[10,18.24,47.7,{"rival":15.93},{},false],[11,18.18,58.1,{"rival":20.13},{},false],[12,20.28,53.5,{"rival":24.49},{},false],[13,19.05,50.3,{"rival":18.13},{},false],[14,12.14,86.6,{"rival":22.15},{},false],[15,22.93,31.6,{"rival":16.46},{},false],[16,20.68,43.0,{"rival":16.7},{},false],[17,20.66,46.7,{"rival":19.66},{},false],[18,13.44,76.6,{"rival":20.41},{},false],[19,22.0,45.3,{"rival":21.19},{},false]]');
INSERT INTO "products" VALUES(2,'Café / crème 250 g','cafe / creme 250 g',40,30,1,2,'{"size":28,"through":739279,"stale":false,"failed":false,"phase":"best_response"}','{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","seed":7,"tick":0.05,"price_ending":null,"max_change":null,"context":["weekend"],"half_life":null}','{"rival":[739281,19.91]}','[[739266,12.14,86.6,{"rival":22.15},{"weekend":0.0},false],[739267,22.93,31.6,{"rival":16.46},{"weekend":0.0},false],[739268,20.68,43.0,{"rival":16.7},{"weekend":0.0},false],[739269,20.66,46.7,{"rival":19.66},{"weekend":1.0},false],[739270,13.44,76.6,{"rival":20.41},{"weekend":1.0},false],[739271,22.0,45.3,{"rival":21.19},{"weekend":0.0},false],[739272,20.34,55.7,{"rival":24.61},{"weekend":0.0},false],[739273,12.75,69.4,{"rival":15.32},{"weekend":0.0},false],[739274,14.11,77.6,{"rival":23.61},{"weekend":0.0},false],[739275,20.66,56.1,{"rival":23.74},{"weekend":0.0},false],[739276,16.98,55.6,{"rival":15.33},{"weekend":1.0},false],[739277,20.69,37.8,{"rival":15.49},{"weekend":1.0},false],[739278,12.03,89.2,{"rival":24.73},{"weekend":0.0},false],[739279,20.26,49.5,{"rival":20.91},{"weekend":0.0},false],[739280,14.41,70.3,{"rival":16.98},{"weekend":0.0},false],[739281,23.44,32.5,{"rival":19.91},{"weekend":0.0},false]]');
CREATE TABLE quotes (
	id INTEGER NOT NULL, 
	product_id INTEGER NOT NULL, 
	round BIGINT NOT NULL, 
	fingerprint BIGINT NOT NULL, 
	dated BOOLEAN NOT NULL, 
	quoted_at TEXT NOT NULL, 
	times_asked BIGINT NOT NULL, 
	settings_version BIGINT NOT NULL, 
	inputs TEXT NOT NULL, 
	quote TEXT NOT NULL, 
	PRIMARY KEY (id), 
	UNIQUE (product_id, round, fingerprint), 
	FOREIGN KEY(product_id) REFERENCES products (id) ON DELETE CASCADE
);
INSERT INTO "quotes" VALUES(1,1,20,-603105366839795403,0,'2026-12-23T20:20:27.842043+00:00',1,1,'{"competitor_prices":{},"context":{},"observations":20}','{"product":"paper","round":20,"price":20.25,"phase":"best_response","best_response":20.248231520123543,"expected_demand":49.31311719370746,"expected_profit":604.0856856229165,"competitor_prices":{"rival":21.19},"reasons":[{"code":"best_response","message":"The demand model expects the most profit at 20.25."},{"code":"tick","message":"The price is a multiple of the tick, 0.01."},{"code":"competitor_price_assumed","message":"No price was given, so the last known one is used: rival at 21.19."}],"model_version":"1abcc2316893e2f6"}');
INSERT INTO "quotes" VALUES(2,2,739281,4617549646383281265,1,'2026-12-23T20:20:28.006644+00:00',1,1,'{"competitor_prices":{},"context":{},"observations":29}','{"product":"Café / crème 250 g","round":"2025-01-30","price":19.946719720160974,"phase":"best_response","best_response":20.449345400061667,"expected_demand":49.491098844531116,"expected_profit":591.2562865383959,"competitor_prices":{"rival":19.513749999999998},"reasons":[{"code":"best_response","message":"The demand model expects the most profit at 20.45."},{"code":"nudge","message":"The price is nudged down by 0.50 as a test, to keep learning."},{"code":"competitor_price_assumed","message":"No price was given, so the last known one is used: rival at 16.98."},{"code":"context_assumed","message":"No value was given for weekend, so it is taken as 0."},{"code":"competitor_price_smoothed","message":"Where a price hops about, its recent average stands in for it: rival at 19.51."}],"model_version":"05a7ffc41662cb58"}');
INSERT INTO "quotes" VALUES(3,2,739282,-3942583800706523961,1,'2026-12-23T20:20:28.033120+00:00',1,2,'{"competitor_prices":{},"context":{},"observations":30}','{"product":"Café / crème 250 g","round":"2025-01-31","price":21.1,"phase":"best_response","best_response":20.59468201349277,"expected_demand":46.043128562277104,"expected_profit":603.1649841658301,"competitor_prices":{"rival":20.0875},"reasons":[{"code":"best_response","message":"The demand model expects the most profit at 20.59."},{"code":"nudge","message":"The price is nudged up by 0.50 as a test, to keep learning."},{"code":"tick","message":"The price is a multiple of the tick, 0.05."},{"code":"competitor_price_assumed","message":"No price was given, so the last known one is used: rival at 19.91."},{"code":"context_assumed","message":"No value was given for weekend, so it is taken as 0."},{"code":"competitor_price_smoothed","message":"Where a price hops about, its recent average stands in for it: rival at 20.09."}],"model_version":"05a7ffc41662cb58"}');
CREATE TABLE settings_versions (
	product_id INTEGER NOT NULL, 
	version BIGINT NOT NULL, 
	settings TEXT NOT NULL, 
	PRIMARY KEY (product_id, version), 
	FOREIGN KEY(product_id) REFERENCES products (id) ON DELETE CASCADE
);
INSERT INTO "settings_versions" VALUES(1,1,'{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"spe-br","horizon":100,"s":0.0,"demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":0.01,"price_ending":null,"max_change":null,"context":[],"half_life":null}');
INSERT INTO "settings_versions" VALUES(2,1,'{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":null,"price_ending":null,"max_change":null,"context":["weekend"],"half_life":null}');
INSERT INTO "settings_versions" VALUES(2,2,'{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":0.05,"price_ending":null,"max_change":null,"context":["weekend"],"half_life":null}');
CREATE INDEX quotes_in_order ON quotes (product_id, id);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('products',3);
COMMIT;
